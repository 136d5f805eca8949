//! Search and exact counts over families of skew MDS matrices.
