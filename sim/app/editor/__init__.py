"""The level editor: the document and its undo, the tools, and drafts kept against a crash."""
