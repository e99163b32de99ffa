package io.maas.cli.solving;

import io.maas.cli.terminal.Terminal;
import io.maas.studies.StudyListener;

/** Prints what a study is doing. */
public class Notices implements StudyListener {
  private final Terminal terminal;

  public Notices(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void notice(String text) {
    terminal.notice(text);
  }
}
