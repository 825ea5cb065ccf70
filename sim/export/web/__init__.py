"""A replay as one web page. Python works out what shows when; the script in page/ only plays it."""
