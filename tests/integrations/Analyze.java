import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.NodeList;

/**
 * Builds the analyzer of a Solr field type, whose file is the argument. For each line of standard
 * input it prints the terms as "term start end", with tabs between them.
 */
public class Analyze {
    public static void main(String[] arguments) throws Exception {
        Analyzer analyzer = build(Path.of(arguments[0]).toAbsolutePath());
        var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        var out = new PrintStream(System.out, false, StandardCharsets.UTF_8);
        for (String line; (line = in.readLine()) != null; ) {
            var terms = new StringJoiner("\t");
            try (TokenStream stream = analyzer.tokenStream("text", line)) {
                var term = stream.addAttribute(CharTermAttribute.class);
                var offset = stream.addAttribute(OffsetAttribute.class);
                stream.reset();
                while (stream.incrementToken()) {
                    terms.add(term + " " + offset.startOffset() + " " + offset.endOffset());
                }
                stream.end();
            }
            out.println(terms);
        }
        out.flush();
    }

    static Analyzer build(Path schema) throws Exception {
        var builder = CustomAnalyzer.builder(schema.getParent());
        var xml = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(schema.toFile());
        NodeList steps = ((Element) xml.getElementsByTagName("analyzer").item(0)).getElementsByTagName("*");
        for (int i = 0; i < steps.getLength(); i++) {
            Map<String, String> settings = new HashMap<>();
            NamedNodeMap attributes = steps.item(i).getAttributes();
            for (int j = 0; j < attributes.getLength(); j++) {
                settings.put(attributes.item(j).getNodeName(), attributes.item(j).getNodeValue());
            }
            // Lucene knows solr.LowerCaseFilterFactory as LowerCase.
            String name = settings.remove("class")
                .replaceAll("^solr\\.|(CharFilter|Tokenizer|Filter)Factory$", "");
            switch (steps.item(i).getNodeName()) {
                case "charFilter" -> builder.addCharFilter(name, settings);
                case "tokenizer" -> builder.withTokenizer(name, settings);
                default -> builder.addTokenFilter(name, settings);
            }
        }
        return builder.build();
    }
}
