/** Fits a model to the market's quotes of European options. */
package dev.hqr.pricing.calibration;
