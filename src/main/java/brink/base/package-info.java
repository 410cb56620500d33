/** What every layer shares: errors for people, progress, tables, and the spelling of numbers and symbols. */
package brink.base;
