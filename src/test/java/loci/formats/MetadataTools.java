package loci.formats;

/** Part of the stand-in for Bio-Formats. */
public final class MetadataTools {
    private MetadataTools() {}

    /** What a reader tells of a file's images. */
    public static final class Store {
        String images = "";

        public String dumpXML() {
            return "<?xml version='1.0'?><OME xmlns='urn:ome'>" + images + "</OME>";
        }
    }

    public static Store createOMEXMLMetadata() {
        return new Store();
    }
}
