package loci.formats.codec;

/** Part of the stand-in for Bio-Formats. */
public class JPEG2000Codec extends WrappedCodec {
    public JPEG2000Codec() {
        super(0xFF4F);
    }
}
