"""The dialogs that open, save, import and export levels."""
