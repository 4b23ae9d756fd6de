// DocKG's measures of a set of documents, under its names.

export interface DocumentMetrics {
  file_path: string;
  chunks: number;
  sections: number;
  refs_out: number;
  /** Its chunks' topics, entities and keywords. */
  semantic_links: number;
}

export interface HotChunk {
  id: string;
  file_path: string;
  label: string;
  references: number;
  semantic_links: number;
  total_links: number;
}

/** The shares of chunks that have one. */
export interface Coverage {
  topic_coverage: number;
  entity_coverage: number;
  keyword_coverage: number;
}

/** What a snapshot carries. */
export interface CorpusMetrics extends Coverage {
  /** Documents that no other links to. */
  orphaned_documents: number;
  /** Links to nothing in the index. */
  unresolved_links: number;
}

export interface BrokenLink {
  file_path: string;
  line?: number;
  target: string;
  reason: string;
}

export interface CorpusHealth {
  semantic_coverage: Coverage;
  document_metrics: DocumentMetrics[];
  hot_chunks: HotChunk[];
  broken_links: BrokenLink[];
  orphaned_documents: string[];
  issues: string[];
  strengths: string[];
}
