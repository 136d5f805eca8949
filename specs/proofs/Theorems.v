(* Every statement of Statements.v, with its proof. ci/proofs checks that none
   is missing here and that none rests on an axiom. *)
From SkewMDS Require Import Statements.
From SkewMDS Require Derivation SkewRing Remainder Angle Factorization Involution.
From SkewMDS Require Circulant Multiples Similarity Reciprocal.

Theorem skew_ring_laws : Skew_ring_laws.
Proof. exact SkewRing.skew_ring. Qed.

Theorem proposition_1 : Proposition_1.
Proof. exact Remainder.division. Qed.

Theorem inner_derivations : Inner_derivations.
Proof. exact Derivation.inner_derivationP. Qed.

Theorem finite_field_derivations : Finite_field_derivations.
Proof. exact Derivation.finite_field_inner. Qed.

Theorem proposition_2 : Proposition_2.
Proof. exact Angle.angle_composition. Qed.

Theorem theorem_8 : Theorem_8.
Proof. exact Factorization.hadamard. Qed.

Theorem theorem_5_factorization : Theorem_5_factorization.
Proof. exact Factorization.factorization. Qed.

Theorem theorem_5_involution : Theorem_5_involution.
Proof. exact Involution.involution. Qed.

Theorem theorem_5 : Theorem_5.
Proof. exact Involution.involutory_MDS. Qed.

Theorem theorem_5_with_derivation : Theorem_5_with_derivation.
Proof. exact Involution.involution_with_derivation. Qed.

Theorem theorem_6 : Theorem_6.
Proof. exact Multiples.multiples_criterion. Qed.

Theorem weight_criterion : Weight_criterion.
Proof. exact Circulant.weight_criterion. Qed.

Theorem theorem_4 : Theorem_4.
Proof. exact Similarity.similarity. Qed.

Theorem theorem_7_repaired : Theorem_7_repaired.
Proof. exact Reciprocal.reciprocal_repaired. Qed.
