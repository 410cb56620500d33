/** Opening and saving workspaces. Each file format has a package below this one. */
package brink.io;
