/** Opens image files as ImageJ shows them, without dialogs, and refuses with a cause what it would misread. */
package org.throughline.workflow.io;
