"""Many runs: the plan, each run's row, the CSV that holds them, and the summary and plots."""
