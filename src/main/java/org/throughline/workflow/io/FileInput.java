package org.throughline.workflow.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import javax.imageio.stream.ImageInputStreamImpl;

/** Buffered random access to a file. The JDK's stream has no buffer, and cannot open every name that a Path holds. */
public class FileInput extends ImageInputStreamImpl {
    private final FileChannel channel;
    private final byte[] buffer = new byte[8192];
    private long bufferStart;
    private int bufferLength;

    /** Opens a file for reading. */
    public FileInput(Path file) throws IOException {
        channel = FileChannel.open(file);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 1 ? -1 : one[0] & 0xff;
    }

    /** Reads all that is asked for, unless the file ends: the inherited readInt and its kin rely on that. */
    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        bitOffset = 0;
        int done = 0;
        while (done < length && fill()) {
            int from = (int) (streamPos - bufferStart);
            int count = Math.min(length - done, bufferLength - from);
            System.arraycopy(buffer, from, target, offset + done, count);
            done += count;
            streamPos += count;
        }
        return done == 0 && length > 0 ? -1 : done;
    }

    @Override
    public void close() throws IOException {
        super.close();
        channel.close();
    }

    public long size() throws IOException {
        return channel.size();
    }

    private boolean fill() throws IOException {
        if (streamPos < bufferStart || streamPos >= bufferStart + bufferLength) {
            bufferStart = streamPos;
            bufferLength = Math.max(0, channel.read(ByteBuffer.wrap(buffer), streamPos));
        }
        return bufferLength > 0;
    }
}
