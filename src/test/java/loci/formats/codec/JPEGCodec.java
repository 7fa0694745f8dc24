package loci.formats.codec;

/** Part of the stand-in for Bio-Formats. */
public class JPEGCodec extends WrappedCodec {
    public JPEGCodec() {
        super(0xFFD8);
    }
}
