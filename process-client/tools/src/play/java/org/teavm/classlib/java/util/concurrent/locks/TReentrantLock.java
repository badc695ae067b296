package org.teavm.classlib.java.util.concurrent.locks;

/** Jackson can make one of these, and never locks it here. TeaVM lacks the class, and finds this one by its name. */
public final class TReentrantLock {}
