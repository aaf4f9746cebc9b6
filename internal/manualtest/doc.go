// Package manualtest holds the README and the pages under docs to the product. It has only tests:
// they run each page's sh blocks, and check its links, options, paths and sample documents.
package manualtest
