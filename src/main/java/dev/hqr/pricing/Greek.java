package dev.hqr.pricing;

/** A sensitivity, with the unit that it is in. */
public record Greek(String name, String unit, Estimate estimate) {}
