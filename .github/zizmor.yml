rules:
  # Whether a secret is kept in an environment is the caller's choice, through the input of that name.
  secrets-outside-env:
    disable: true
