from fstmorph.runtime.walker import Walker as Walker
