"""One module a study: its input model and `run(study) -> Result`."""
