"""One module for each command. `fault_tree` is typed as `fault-tree`, and `import_` as `import`."""
