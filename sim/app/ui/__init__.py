"""Immediate-mode widgets, each a call that draws it and says what was done; menus and dialogs."""
