/** The command line. It is left out of the plugin's jar, so only it may use picocli and TwelveMonkeys. */
package org.throughline.cli;
