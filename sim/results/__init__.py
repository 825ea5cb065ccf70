"""All that is worked out from a recording: ground, events, intruders, resources, the report."""
