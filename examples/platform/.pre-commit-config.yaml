# Run "pre-commit install" once in each clone. The hook downloads nothing.
repos:
  - repo: local
    hooks:
      - id: check-config
        name: Check the files in config/
        language: script
        entry: ./check
        pass_filenames: false
        # Deleting a file can break another, and pre-commit does not count a deleted file as changed.
        always_run: true
