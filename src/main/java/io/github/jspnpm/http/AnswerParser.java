package io.github.jspnpm.http;

import java.io.IOException;
import java.io.InputStream;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.io.DefaultHttpResponseParser;
import org.apache.hc.core5.http.io.SessionInputBuffer;
import org.apache.hc.core5.http.message.LazyLineParser;
import org.jspecify.annotations.Nullable;

/** HttpClient's parser for the answers of one connection, with two bounds that it lacks. */
final class AnswerParser extends DefaultHttpResponseParser {
    private static final int MAX_INTERIM_ANSWERS = 10;

    private int interimAnswers;

    AnswerParser(Http1Config limits) {
        super(limits, LazyLineParser.INSTANCE, null);
    }

    @Override
    public @Nullable ClassicHttpResponse parse(SessionInputBuffer buffer, InputStream socket)
            throws IOException, HttpException {
        if (interimAnswers == 0 && buffer.length() > 0) {
            // These bytes came before the request went out, so they do not answer it.
            throw new NoHttpResponseException("an earlier answer was longer than it said");
        }
        ClassicHttpResponse answer = super.parse(buffer, socket);
        interimAnswers = answer != null && answer.getCode() < 200 ? interimAnswers + 1 : 0;
        if (interimAnswers == MAX_INTERIM_ANSWERS) {
            throw new HttpException("it sends interim answers only");
        }
        return answer;
    }
}
