/**
 * Running a job inside ImageJ, for the menu and SciJava alike: its settings, progress, failures and results. May use
 * batch and what that uses.
 */
package org.throughline.imagej.run;
