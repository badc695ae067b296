package dev.bufcache.tools.model.search;

/** A step has gone round a loop far too often. */
public final class EndlessLoop extends RuntimeException {}
