"""What every run needs: settings, errors, time-outs, threads, processes, files and progress."""
