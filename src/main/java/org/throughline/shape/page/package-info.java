/**
 * Four borders that meet in corners. May use shape.guide and what that uses.
 */
package org.throughline.shape.page;
