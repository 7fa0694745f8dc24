package org.throughline.job;

/** What a job makes of the image's selection. */
public enum SelectionUse {
    /** Curves stay inside an area. Points pin the first curve; a single point is the centre of a closed outline. */
    RESTRICT,
    /** Curves stay outside an area. Points act as with {@link #RESTRICT}. */
    EXCLUDE,
    /** A line, or an area for closed outlines, is the rough curve to snap to. */
    GUIDE,
    /** Nothing. */
    IGNORE
}
