package io.github.jspnpm.packlist;

/** Includes one path, taken letter by letter, and opens the folders on the way to it. */
record PathRule(String target) implements Rule {
    @Override
    public boolean includes() {
        return true;
    }

    @Override
    public boolean covers(String path, String name, Question question) {
        return target.equals(path) || (question == Question.PASSAGE && target.startsWith(path + "/"));
    }
}
