package dev.bufcache.common.cli;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.text.Durations;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a duration option as milliseconds. */
public class DurationConverter implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
        try {
            return Durations.parse(text);
        } catch (Failure e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    /** Also takes {@code off}. */
    public static final class OrOff extends DurationConverter {
        @Override
        public Long convert(String text) {
            return text.equalsIgnoreCase("off") ? Long.valueOf(Durations.OFF) : super.convert(text);
        }
    }
}
