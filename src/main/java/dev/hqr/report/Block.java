package dev.hqr.report;

/** One part of a {@link Document}. */
public sealed interface Block permits Text, Table, Plot, Histogram, Tornado, Bars {}
