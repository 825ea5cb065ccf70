"""What `paper` and `complete` share: links, contours, taking a place and changing strip."""
