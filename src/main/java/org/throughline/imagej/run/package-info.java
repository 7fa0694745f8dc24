/** Running a job inside ImageJ, for the menu and SciJava alike: its settings, progress, failures and results. */
package org.throughline.imagej.run;
