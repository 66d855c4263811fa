"""One module for each command, with ``add_arguments(parser)`` and ``run(arguments) -> status``.

The module's name is the command's, and its docstring is the help.
"""
