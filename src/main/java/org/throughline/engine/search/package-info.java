/** Searches made of the programme's step: free ends, closed paths, forks and many paths at once. */
package org.throughline.engine.search;
