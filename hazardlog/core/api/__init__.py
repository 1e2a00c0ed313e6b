"""What all REST routes share: problem documents, strict bodies, paging, ETags and the schema."""
