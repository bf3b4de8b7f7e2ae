"""The command line: one file a command, which parses, calls and prints.

Each command imports the heavy libraries only when it runs, so that `frisch --help` is instant.
"""
