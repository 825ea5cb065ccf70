"""A run: the tick, its recording, and the audit and report made from that."""
