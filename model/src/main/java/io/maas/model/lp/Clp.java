package io.maas.model.lp;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.File;

/**
 * CLP's C interface, in the library that OR-Tools ships. OR-Tools' own wrapper copies the matrix
 * for each coefficient of a new column, and can neither drop rows nor be stopped.
 */
final class Clp {
  static final int OPTIMAL = 0;
  static final byte BASIC = 1;
  static final byte AT_UPPER = 2;
  static final byte AT_LOWER = 3;

  private static final String FILE = Platform.isMac() ? "libClp.1.dylib" : "libClp.so.1";
  private static final int INTERRUPT_HANDLING = 2;
  private static final int OFF = 1;
  private static boolean loaded;

  private Clp() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      Native.register(Clp.class, library());
    } catch (LinkageError e) {
      throw OrTools.didNotLoad(e);
    }
    loaded = true;
  }

  /** From the folder that {@code maas.natives} names, or else as a part of all OR-Tools. */
  private static NativeLibrary library() {
    // Spares JNA a run of ldconfig, whose paths are not needed.
    System.getProperties().putIfAbsent("jna.platform.library.path", "");
    String folder = System.getProperty("maas.natives");
    if (folder != null && new File(folder, FILE).exists()) {
      System.getProperties().putIfAbsent("jna.boot.library.path", folder);
      return NativeLibrary.getInstance(new File(folder, FILE).getAbsolutePath());
    }
    OrTools.load();
    return Platform.isMac() ? NativeLibrary.getProcess() : NativeLibrary.getInstance(FILE);
  }

  /**
   * Solves with presolve. By default CLP would take over SIGINT meanwhile, and two solves that
   * overlap would leave its handler in place for good.
   */
  static void initialSolve(Pointer model) {
    Pointer options = ClpSolve_new();
    ClpSolve_setSpecialOption(options, INTERRUPT_HANDLING, OFF, -1);
    Clp_initialSolveWithOptions(model, options);
    ClpSolve_delete(options);
  }

  static native Pointer Clp_newModel();

  static native void Clp_deleteModel(Pointer model);

  static native void Clp_setLogLevel(Pointer model, int level);

  static native void Clp_setPrimalTolerance(Pointer model, double tolerance);

  static native void Clp_setDualTolerance(Pointer model, double tolerance);

  static native void Clp_setMaximumIterations(Pointer model, int iterations);

  static native void Clp_addRows(
      Pointer model,
      int count,
      double[] lower,
      double[] upper,
      int[] starts,
      int[] columns,
      double[] values);

  static native void Clp_addColumns(
      Pointer model,
      int count,
      double[] lower,
      double[] upper,
      double[] costs,
      int[] starts,
      int[] rows,
      double[] values);

  static native void Clp_deleteRows(Pointer model, int count, int[] rows);

  static native void Clp_modifyCoefficient(
      Pointer model, int row, int column, double value, boolean keepZero);

  static native void Clp_chgRowLower(Pointer model, double[] limits);

  static native void Clp_chgRowUpper(Pointer model, double[] limits);

  static native void Clp_chgColumnLower(Pointer model, double[] limits);

  static native void Clp_chgColumnUpper(Pointer model, double[] limits);

  static native void Clp_chgObjCoefficients(Pointer model, double[] costs);

  static native void Clp_copyinStatus(Pointer model, byte[] columnsThenRows);

  static native Pointer ClpSolve_new();

  static native void ClpSolve_delete(Pointer options);

  static native void ClpSolve_setSpecialOption(Pointer options, int which, int value, int extra);

  static native int Clp_initialSolveWithOptions(Pointer model, Pointer options);

  static native int Clp_dual(Pointer model, int valuesPass);

  static native int Clp_primal(Pointer model, int valuesPass);

  static native int Clp_numberIterations(Pointer model);

  static native int Clp_status(Pointer model);

  static native double Clp_objectiveValue(Pointer model);

  static native Pointer Clp_getColSolution(Pointer model);

  static native Pointer Clp_getRowPrice(Pointer model);

  static native Pointer Clp_statusArray(Pointer model);
}
