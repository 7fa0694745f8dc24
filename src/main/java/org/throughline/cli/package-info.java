/**
 * The command line. It is left out of the plugin's jar, so only it may use picocli and TwelveMonkeys. May use picocli,
 * TwelveMonkeys, batch and what that uses.
 */
package org.throughline.cli;
