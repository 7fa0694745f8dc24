/**
 * Four borders that meet in corners. May use shape.line and what that uses.
 */
package org.throughline.shape.page;
