"""Tag large corpora: on several cores, on a Dask cluster, a folder at a time."""
