"""Editing a level: the document and its undo, the tools, and drafts kept against a crash."""
