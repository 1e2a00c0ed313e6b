"""Speed and memory, measured on running installations. docs/performance.md says how to run them."""
