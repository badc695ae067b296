package dev.bufcache.tools.course.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bufcache.commands.input.Lines;
import dev.bufcache.common.failure.Failure;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles a folder's two files in memory, so that nothing is written in the folder. */
final class StudentCode {
    private static final int MOST_CHARACTERS = 1_000_000;

    final Map<String, byte[]> classes = new HashMap<>();

    /** What javac has said, if the code does not compile. */
    final String errors;

    StudentCode(Path folder) throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        List<JavaFileObject> sources = new ArrayList<>();
        for (String name : StudentFolder.FILES) {
            sources.add(source(folder.resolve(name)));
        }
        StringWriter said = new StringWriter();
        String classPath = StudentFolder.jars().values().stream()
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        try (JavaFileManager files = inMemory(javac.getStandardFileManager(null, null, UTF_8))) {
            errors = javac.getTask(
                                    said,
                                    files,
                                    null,
                                    List.of(
                                            "-proc:none",
                                            "-nowarn",
                                            "-g",
                                            "-XDstringConcat=inline",
                                            "-sourcepath",
                                            "",
                                            "-cp",
                                            classPath),
                                    null,
                                    sources)
                            .call()
                    ? ""
                    : said.toString();
        }
    }

    private static JavaFileObject source(Path file) throws IOException {
        StringBuilder text = new StringBuilder();
        try (InputStream in = Files.newInputStream(file)) {
            Lines lines = new Lines(in, file.toString(), MOST_CHARACTERS);
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (text.append(line).append('\n').length() > MOST_CHARACTERS) {
                    throw Failure.usage(file + " is over the limit of " + MOST_CHARACTERS
                            + " characters. Check that it is the right file.");
                }
            }
        }
        return new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
            @Override
            public String getName() {
                return file.toString();
            }

            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }
        };
    }

    private JavaFileManager inMemory(JavaFileManager standard) {
        return new ForwardingJavaFileManager<>(standard) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location place, String name, JavaFileObject.Kind type, FileObject sibling) {
                return new SimpleJavaFileObject(URI.create("memory:/class"), type) {
                    @Override
                    public OutputStream openOutputStream() {
                        return new ByteArrayOutputStream() {
                            @Override
                            public void close() {
                                classes.put(name, toByteArray());
                            }
                        };
                    }
                };
            }
        };
    }
}
