from fstmorph.runtime.walking.walker import Walker as Walker
