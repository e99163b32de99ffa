package io.maas.model.lp;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;

/** Loads the native part of OR-Tools, once. */
final class OrTools {
  private static boolean loaded;

  private OrTools() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      Loader.loadNativeLibraries();
      // The loader hides a failure, so call into the library.
      MPSolver.infinity();
    } catch (LinkageError | RuntimeException e) {
      throw new IllegalStateException(
          "The LP solver did not load. It needs glibc and a writable temporary folder.", e);
    }
    loaded = true;
  }
}
