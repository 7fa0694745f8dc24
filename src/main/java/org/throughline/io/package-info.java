/**
 * Opens image files as ImageJ shows them, without dialogs, and refuses with a cause what it would misread. May use
 * ImageJ and the JDK's image readers, and Bio-Formats by name only.
 */
package org.throughline.io;
