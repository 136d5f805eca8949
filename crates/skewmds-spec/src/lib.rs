//! Spec files, words and file handling for skewmds.
