package loci.formats.codec;

/** The real one has public fields too, and these defaults. */
public class CodecOptions {
    public boolean littleEndian;
    public boolean interleaved;
}
