"""What the workbench can do, as calls that take and give plain values."""
