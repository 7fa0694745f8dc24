package org.throughline.workflow.io.tiff;

/** The TIFF tags that tell what a page means. */
public enum TiffTag {
    SUBFILE_TYPE(254),
    WIDTH(256),
    HEIGHT(257),
    BITS_PER_SAMPLE(258),
    COMPRESSION(259),
    PHOTOMETRIC(262),
    FILL_ORDER(266),
    DESCRIPTION(270),
    /** Micro-Manager describes a file twice: in OME-XML, and then for ImageJ. */
    SECOND_DESCRIPTION(270),
    STRIP_OFFSETS(273),
    ORIENTATION(274),
    SAMPLES_PER_PIXEL(277),
    ROWS_PER_STRIP(278),
    STRIP_BYTE_COUNTS(279),
    X_RESOLUTION(282),
    Y_RESOLUTION(283),
    PLANAR_CONFIGURATION(284),
    RESOLUTION_UNIT(296),
    PREDICTOR(317),
    COLOR_MAP(320),
    TILE_WIDTH(322),
    TILE_HEIGHT(323),
    TILE_OFFSETS(324),
    TILE_BYTE_COUNTS(325),
    SAMPLE_FORMAT(339),
    JPEG_TABLES(347),
    METAMORPH_SETTINGS(33628),
    METAMORPH_PLANES(33629),
    METAMORPH_WAVELENGTHS(33630),
    ZEISS_LSM(34412),
    IMAGEJ_DATA(50839),
    MICRO_MANAGER(51123);

    public final int code;

    TiffTag(int code) {
        this.code = code;
    }
}
